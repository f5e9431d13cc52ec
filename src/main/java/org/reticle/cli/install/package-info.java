/** Installing Reticle into a Fiji or ImageJ folder. Not API. */
package org.reticle.cli.install;
