/**
 * What all commands share. Each command is a SciJava plugin whose annotations are the one source of
 * its dialog, its macro keys and its page in the manual.
 */
package org.reticle.command;
