/** The commands of the Filter menu. */
package org.reticle.command.filter;
