/** The commands of the Math menu. */
package org.reticle.command.math;
