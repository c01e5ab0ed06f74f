/**
 * Broadcast cycles for a link that loses packets. Each object gets repair symbols or repeats together with its period, time
 * is counted in bytes on the wire, and waits hold for the stated loss. Start at {@link
 * io.roundcast.schedulers.link.LinkProblem}.
 */
package io.roundcast.schedulers.link;
