/** From popularity to broadcast plans: what goes on air, when a new plan replaces the old, and publishing it. */
package io.roundcast.topology.carousel;
