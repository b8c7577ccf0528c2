"""What all compiled code shares: the kernel loader, its cache, random streams and intrinsics."""
