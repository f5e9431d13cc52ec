/**
 * Moves, turns, scales and warps planes. A {@link org.reticle.core.geometry.Mapping} says where
 * each point goes, and a {@link org.reticle.core.geometry.Warp} applies it to an image.
 *
 * <p>Pixel centres lie at whole coordinates, y points down, and a positive angle turns clockwise.
 */
package org.reticle.core.geometry;
