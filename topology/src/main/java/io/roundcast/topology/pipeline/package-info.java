/** What every pipeline shares: intake with dead letters, keying by area, solving off the stream thread, and publishing. */
package io.roundcast.topology.pipeline;
