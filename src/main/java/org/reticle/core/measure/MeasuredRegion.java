package org.reticle.core.measure;

import org.reticle.core.image.Position;
import org.reticle.core.image.Tile;

/**
 * One region of one plane.
 *
 * @param number its label, its selection's number, or its place among the components, from 1
 * @param bounds the least rectangle of pixels that holds it
 */
public record MeasuredRegion(long number, Position position, Tile bounds, Moments moments) {}
