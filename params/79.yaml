# Congestion tolerates more missed chunks.
max_congestion_missed_chunks: { old: 5, new: 125 }
