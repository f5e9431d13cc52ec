/** The command that makes sample images. */
package org.reticle.command.sample;
