/** Filters that remove noise and spare the edges. */
package org.reticle.core.denoise;
