/** The demo: a generated news site, readers, vehicles and tasks, and the whole service between them. */
package io.roundcast.cli.demo;
