/** From tasks and their usage samples to published admission decisions, and to the bitrate that they leave a carousel. */
package io.roundcast.topology.admission;
