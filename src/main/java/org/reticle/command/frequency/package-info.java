/** The commands of the Frequency menu. */
package org.reticle.command.frequency;
