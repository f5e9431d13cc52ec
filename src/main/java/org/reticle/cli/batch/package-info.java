/** {@code reticle batch}, on this machine or through Slurm. Not API. */
package org.reticle.cli.batch;
