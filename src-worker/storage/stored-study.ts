import type { StudyView } from '../../src-shared/api/project.ts';
import type { Study } from '../../src-shared/study.ts';
import { unpack } from './parcel.ts';
import { studySchema, studyViewSchema } from './schemas.ts';
import type { SharedParcel } from './shared-parcel.ts';

export const openStudy = ({ bytes }: SharedParcel): Study => unpack(bytes, studySchema);

export const openStudyView = ({ bytes }: SharedParcel): StudyView => unpack(bytes, studyViewSchema);
