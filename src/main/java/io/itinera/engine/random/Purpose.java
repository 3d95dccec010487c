package io.itinera.engine.random;

/** Why a number is drawn. The offsets are arbitrary, and changing one changes every result. */
public enum Purpose {
  PROGRESSION(0x6a09e667f3bcc908L),
  CONTACT(0xbb67ae8584caa73bL),
  VISIT(0x3c6ef372fe94f82bL),
  RELOCATION(0xa54ff53a5f1d36f1L),
  POOL(0x510e527fade682d1L),
  IMPORT(0x9b05688c2b3e6c1fL),
  FIRST_EXIT(0x1f83d9abfb41bd6bL),
  REPORTING(0x5be0cd19137e2179L),
  PROPOSAL(0xcbbb9d5dc1059ed8L),
  RESAMPLING(0x629a292a367cd507L),
  INFECTIOUSNESS(0x9159015a3070dd17L),
  COMPLIANCE(0x152fecd8f70e5939L),
  TESTING(0x67332667ffc00b31L),
  VACCINATION(0x8eb44a8768581511L),
  NOISE(0xdb0c2e0d64f98fa7L),
  DRIFT(0x47b5481dbefa4fa4L),
  WANING(0xae5f9156e7b6d99bL),
  COMMUTING(0xcf6c85d39d1a1e15L),
  SEEDING(0x2f73477d6a4563caL);

  final long offset;

  Purpose(long offset) {
    this.offset = offset;
  }
}
