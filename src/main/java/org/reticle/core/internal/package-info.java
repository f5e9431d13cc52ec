/** Loops and checks that the core's packages share. Not API: anything here may change. */
package org.reticle.core.internal;
