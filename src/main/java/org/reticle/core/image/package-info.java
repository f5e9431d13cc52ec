/**
 * Images over the host's own arrays, and the machinery that runs an {@link
 * org.reticle.core.image.Operation} on them: borders, windows, masks, tiles, threads, progress,
 * cancelling and rounding.
 */
package org.reticle.core.image;
