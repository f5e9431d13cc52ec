/** The commands of the Color menu. */
package org.reticle.command.color;
