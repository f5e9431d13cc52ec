/** Tests of the packaged product, each in a process of its own, as a user would run it. */
package org.reticle.product;
