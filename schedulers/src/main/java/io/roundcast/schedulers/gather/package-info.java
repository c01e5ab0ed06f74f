/** Convergecast: slot tables that carry sensors' readings up a routing tree, once or periodically (Chen, chapter 5). */
package io.roundcast.schedulers.gather;
