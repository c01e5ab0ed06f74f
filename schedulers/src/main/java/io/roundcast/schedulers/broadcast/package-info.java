/**
 * Broadcast cycles for receivers that each need a whole bundle of items, after Dey and Schabanel, "Customized Newspaper
 * Broadcast: Data Broadcast with Dependencies". Start at {@link io.roundcast.schedulers.broadcast.BroadcastAlgorithm}.
 */
package io.roundcast.schedulers.broadcast;
