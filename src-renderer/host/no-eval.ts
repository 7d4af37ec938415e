import { z } from 'zod';

// Otherwise zod probes for eval as each schema is made, which the content security policy forbids.
z.config({ jitless: true });
