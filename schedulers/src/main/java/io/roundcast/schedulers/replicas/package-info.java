/**
 * Whole replicas at cloud sites, for the least bill that keeps every user in reach of one, after Chen, "Resource Allocation in
 * Information-Centric Networks", chapter 4. Start at {@link io.roundcast.schedulers.replicas.ReplicaAlgorithm}, or at
 * {@link io.roundcast.schedulers.replicas.OnlineScheme} to follow requests as they come.
 */
package io.roundcast.schedulers.replicas;
