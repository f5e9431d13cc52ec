/** Tests that find every command by themselves, and hold all of them to the same promises. */
package org.reticle.sweep;
