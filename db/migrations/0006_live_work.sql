CREATE TABLE "walkthrough_pieces" (
	"walkthrough_id" text NOT NULL,
	"number" integer NOT NULL,
	"steps" text NOT NULL,
	"voice" "bytea" NOT NULL,
	CONSTRAINT "walkthrough_pieces_walkthrough_id_number_pk" PRIMARY KEY("walkthrough_id","number")
);
--> statement-breakpoint
CREATE TABLE "walkthroughs" (
	"id" text PRIMARY KEY NOT NULL,
	"study_id" text NOT NULL,
	"author_id" text NOT NULL,
	"name" text NOT NULL,
	"evaluation_id" text,
	"reply_to" text,
	"version_id" text,
	"voice_type" text,
	"started_at" timestamp with time zone DEFAULT now() NOT NULL,
	"duration_ms" integer DEFAULT 0 NOT NULL,
	"pieces" integer DEFAULT 0 NOT NULL,
	"bytes" integer DEFAULT 0 NOT NULL,
	"ended" boolean DEFAULT false NOT NULL,
	"transcript" json DEFAULT '[]'::json NOT NULL
);
--> statement-breakpoint
ALTER TABLE "invitations" ADD COLUMN "review_id" text;--> statement-breakpoint
ALTER TABLE "invitations" ADD COLUMN "round_id" text;--> statement-breakpoint
ALTER TABLE "invitations" ADD COLUMN "inviter_id" text;--> statement-breakpoint
ALTER TABLE "evaluations" ADD COLUMN "consent" text DEFAULT '' NOT NULL;--> statement-breakpoint
ALTER TABLE "evaluations" ADD COLUMN "order" text DEFAULT 'free' NOT NULL;--> statement-breakpoint
ALTER TABLE "evaluations" ADD COLUMN "records" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "evaluations" ADD COLUMN "themes" json DEFAULT '[]'::json NOT NULL;--> statement-breakpoint
ALTER TABLE "walkthrough_pieces" ADD CONSTRAINT "walkthrough_pieces_walkthrough_id_walkthroughs_id_fk" FOREIGN KEY ("walkthrough_id") REFERENCES "public"."walkthroughs"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "walkthroughs" ADD CONSTRAINT "walkthroughs_study_id_studies_id_fk" FOREIGN KEY ("study_id") REFERENCES "public"."studies"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "walkthroughs_study_id_index" ON "walkthroughs" USING btree ("study_id");