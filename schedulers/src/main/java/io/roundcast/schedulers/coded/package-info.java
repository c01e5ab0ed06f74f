/** Coded shares of files in caches, for users who move (Poularakis, "Coding and Storage in Content Distribution Networks"). */
package io.roundcast.schedulers.coded;
