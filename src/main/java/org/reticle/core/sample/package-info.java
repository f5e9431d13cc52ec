/** Generated pictures to try things on. */
package org.reticle.core.sample;
