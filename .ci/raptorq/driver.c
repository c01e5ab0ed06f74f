/*
 * Runs liblcrq on one source block, from standard input to standard output.
 *   driver encode K SYMBOL_BYTES ID...   reads the block, and writes the symbols with these IDs
 *   driver decode K SYMBOL_BYTES ID...   reads the symbols with these IDs, and writes the block
 * The status is 3 if liblcrq finds that the symbols do not determine the block.
 */
#include <lcrq.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { BAD_USE = 2, UNDETERMINED = 3 };

static uint8_t *read_input(size_t bytes) {
  uint8_t *input = malloc(bytes);
  if (fread(input, 1, bytes, stdin) != bytes) exit(BAD_USE);
  return input;
}

int main(int argc, char **argv) {
  if (argc < 5) return BAD_USE;
  size_t symbol_bytes = atoi(argv[3]), block_bytes = atoi(argv[2]) * symbol_bytes, count = argc - 4;
  uint32_t *ids = malloc(count * sizeof *ids);
  for (size_t i = 0; i < count; i++) ids[i] = atoi(argv[4 + i]);
  uint8_t *output = malloc(block_bytes);
  rq_t *rq = rq_init(block_bytes, symbol_bytes);

  if (strcmp(argv[1], "decode") == 0) {
    if (rq_decode(rq, output, read_input(count * symbol_bytes), ids, count) != 0) return UNDETERMINED;
    fwrite(output, 1, block_bytes, stdout);
    return 0;
  }
  if (rq_encode(rq, read_input(block_bytes), block_bytes) != 0) return UNDETERMINED;
  for (size_t i = 0; i < count; i++) {
    rq_pid_t payload_id = 0;
    payload_id = rq_pidsetesi(payload_id, ids[i]);
    fwrite(rq_symbol(rq, &payload_id, output, 0), 1, symbol_bytes, stdout);
  }
  return 0;
}
