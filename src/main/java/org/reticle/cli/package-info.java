/** The {@code reticle} command line. Not API. */
package org.reticle.cli;
