/**
 * BMP files. The headers are read, checked and written here; the pixels are coded by the JDK's
 * ImageIO, which only ever sees a checked header of one form.
 */
package org.reticle.adapt.bmp;
