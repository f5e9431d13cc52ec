/** The commands of the Geometry menu. */
package org.reticle.command.geometry;
