/** Work in the frequency domain: spectra, periodic interference, blur and deconvolution. */
package org.reticle.core.frequency;
