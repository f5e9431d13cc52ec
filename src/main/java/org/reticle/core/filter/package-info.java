/** Linear, mean and rank filters. */
package org.reticle.core.filter;
