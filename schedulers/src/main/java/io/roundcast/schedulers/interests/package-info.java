/** Picking the few items that satisfy most listeners (Wang, Guo and Wu, "Making Many People Happy"). */
package io.roundcast.schedulers.interests;
