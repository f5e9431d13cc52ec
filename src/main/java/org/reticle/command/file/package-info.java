/** The commands of the File menu. */
package org.reticle.command.file;
