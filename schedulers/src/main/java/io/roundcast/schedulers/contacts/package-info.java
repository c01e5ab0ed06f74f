/**
 * Transfers to clients that are in range of a station only for a window, after Chen, "Resource Allocation in
 * Information-Centric Networks", chapter 3. Start at {@link io.roundcast.schedulers.contacts.ContactAlgorithm},
 * or at {@link io.roundcast.schedulers.contacts.Revision} when reservations already stand.
 */
package io.roundcast.schedulers.contacts;
