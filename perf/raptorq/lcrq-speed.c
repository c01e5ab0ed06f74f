/*
 * Prints the CPU seconds that liblcrq takes for one block.
 *   lcrq-speed encode|decode SYMBOL_BYTES SECONDS BLOCK_FILE SYMBOLS_FILE ID...
 * The second file holds the symbols with these IDs, which are as many as the block has. Encoding makes the source
 * symbols and as many repair symbols as the IDs name, and decoding starts from the file. Both check their result.
 */
#include <lcrq.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static size_t symbol_bytes, block_bytes, source_symbols, repair_symbols;
static uint8_t *block, *received, *output;
static uint32_t *ids;

static void require(int condition, const char *failure) {
  if (condition) return;
  fprintf(stderr, "lcrq-speed: %s\n", failure);
  exit(1);
}

static uint8_t *read_file(const char *path) {
  uint8_t *bytes = malloc(block_bytes);
  FILE *file = fopen(path, "rb");
  require(file && fread(bytes, 1, block_bytes, file) == block_bytes, "cannot read a file");
  fclose(file);
  return bytes;
}

static double now(clockid_t clock) {
  struct timespec time;
  clock_gettime(clock, &time);
  return time.tv_sec + time.tv_nsec / 1e9;
}

static void encode(void) {
  rq_t *rq = rq_init(block_bytes, symbol_bytes);
  require(rq_encode(rq, block, block_bytes) == 0, "encoding failed");
  memcpy(output, block, block_bytes);
  for (uint32_t id = source_symbols; id < source_symbols + repair_symbols; id++) {
    rq_pid_t payload_id = 0;
    payload_id = rq_pidsetesi(payload_id, id);
    rq_symbol(rq, &payload_id, output + id * symbol_bytes, 0);
  }
  rq_free(rq);
}

static void decode(void) {
  rq_t *rq = rq_init(block_bytes, symbol_bytes);
  require(rq_decode(rq, output, received, ids, source_symbols) == 0, "decoding failed");
  rq_free(rq);
}

int main(int argc, char **argv) {
  require(argc > 6, "too few arguments");
  int encoding = strcmp(argv[1], "encode") == 0;
  symbol_bytes = atoi(argv[2]);
  source_symbols = argc - 6;
  block_bytes = source_symbols * symbol_bytes;
  block = read_file(argv[4]);
  received = read_file(argv[5]);
  ids = malloc(source_symbols * sizeof *ids);
  for (size_t i = 0; i < source_symbols; i++) {
    ids[i] = atoi(argv[6 + i]);
    repair_symbols += ids[i] >= source_symbols;
  }
  output = malloc(block_bytes + repair_symbols * symbol_bytes);

  double began = now(CLOCK_PROCESS_CPUTIME_ID), deadline = now(CLOCK_MONOTONIC) + atof(argv[3]);
  long blocks = 0;
  do {
    if (encoding) encode(); else decode();
    blocks++;
  } while (now(CLOCK_MONOTONIC) < deadline);
  double seconds = (now(CLOCK_PROCESS_CPUTIME_ID) - began) / blocks;

  require(memcmp(output, block, block_bytes) == 0, "the block is wrong");
  for (size_t i = 0; encoding && i < source_symbols; i++) {
    require(memcmp(output + ids[i] * symbol_bytes, received + i * symbol_bytes, symbol_bytes) == 0, "a symbol is wrong");
  }
  printf("%.9f\n", seconds);
  return 0;
}
