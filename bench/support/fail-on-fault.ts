/** Importing this makes a programming error fail its job, in workers and child processes too. Users get a warning. */
process.env.WHITEPRINT_FAIL_ON_FAULT = '1';
