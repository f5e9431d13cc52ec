/** The commands of the Measure menu. */
package org.reticle.command.measure;
