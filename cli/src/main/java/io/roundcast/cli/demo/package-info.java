/** The demo: a generated news site, generated readers, and the whole service between them. */
package io.roundcast.cli.demo;
