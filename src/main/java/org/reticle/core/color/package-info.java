/**
 * Colour: conversion between spaces, to grey and to a palette.
 *
 * <p>The operations take the components of a pixel together. Three grey channels become such an
 * image by {@link org.reticle.core.image.Hyperstack#joinChannels}.
 */
package org.reticle.core.color;
