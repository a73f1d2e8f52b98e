#pragma once

/// The benchmark's baseline: the paper's c = 45 system as one would first write it. Returns the share answered in time.
double simulate_with_heap(int periods);
