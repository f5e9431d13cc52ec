/**
 * Shape measurement: a {@link org.reticle.core.measure.Segmentation} divides planes into regions,
 * {@link org.reticle.core.measure.RegionAnalysis} takes their moments, and {@link
 * org.reticle.core.measure.ShapeMatcher} ranks them by likeness.
 */
package org.reticle.core.measure;
