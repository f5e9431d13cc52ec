/** The commands of the Denoise menu. */
package org.reticle.command.denoise;
