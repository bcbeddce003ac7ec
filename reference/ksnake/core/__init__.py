"""The mathematics of Horovitz and Etzion's paper: pure, exact, standard library only."""
