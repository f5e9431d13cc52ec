/** The commands of the Noise menu. */
package org.reticle.command.noise;
