/**
 * What caches of limited storage and bandwidth hold, and where requests go, after Poularakis, "Approximation Caching and
 * Routing Algorithms for Massive Mobile Data Delivery". Start at {@link io.roundcast.schedulers.caching.CachingAlgorithm},
 * or at {@link io.roundcast.schedulers.caching.CachingRevision} when a placement already stands.
 */
package io.roundcast.schedulers.caching;
