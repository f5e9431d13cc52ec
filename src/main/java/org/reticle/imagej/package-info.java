/** The one bridge from ImageJ's menu and macros to a command. Not API. */
package org.reticle.imagej;
