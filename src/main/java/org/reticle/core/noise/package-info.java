/** Noise: adding it, measuring it, and comparing an image with a reference. */
package org.reticle.core.noise;
