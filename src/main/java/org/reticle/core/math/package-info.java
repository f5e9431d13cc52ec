/** Pixel math: arithmetic, blending, logic, bit shifts and contrast curves. */
package org.reticle.core.math;
