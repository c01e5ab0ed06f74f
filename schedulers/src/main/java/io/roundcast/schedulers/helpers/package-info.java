/**
 * Which channels each device carries for others, after Hu, Le Boudec and Vojnović, "Optimal Channel Choice for
 * Collaborative Ad-Hoc Dissemination". Start at {@link io.roundcast.schedulers.helpers.HelperAlgorithm}, or at
 * {@link io.roundcast.schedulers.helpers.HelperRevision} when a plan already stands.
 */
package io.roundcast.schedulers.helpers;
