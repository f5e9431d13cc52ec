/** Runs a macro on every image of a folder, for the menu and the command line alike. Not API. */
package org.reticle.batch;
