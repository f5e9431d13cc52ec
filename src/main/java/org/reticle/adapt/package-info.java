/** ImageJ's and ImgLib2's images to and from the core's, and results as tables and plots. */
package org.reticle.adapt;
