/** ImageJ without a display. Not API. */
package org.reticle.cli.headless;
